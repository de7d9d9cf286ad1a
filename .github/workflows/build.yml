# Tests on three systems, and builds a program for each. This workflow has not been run yet.
name: Test and build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

env:
  PUMP_TRAINER_SOUND: "off"
  QT_LIBRARIES: >-
    libegl1 libgl1 libglib2.0-0 libfontconfig1 libdbus-1-3 libxkbcommon-x11-0
    libxcb-cursor0 libxcb-icccm4 libxcb-keysyms1 libxcb-shape0

jobs:
  checks:
    runs-on: ubuntu-latest
    container: python:3.11-bookworm  # .ci/run installs Chromium by Debian's package names
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
      - run: bash .ci/run

  test:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest, ubuntu-latest]
        python: ["3.11", "3.14"]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
      - if: runner.os == 'Linux'
        run: sudo apt-get update && xargs sudo apt-get install -y <<<"$QT_LIBRARIES"
      - run: python -m pip install -e ".[test]"
      - run: python -m pytest -q -rs -n auto

  build:
    strategy:
      fail-fast: false
      matrix:
        # A Linux folder runs only on systems at least as new as the one that built it.
        os: [windows-latest, macos-latest, ubuntu-22.04]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - if: runner.os == 'Linux'
        run: sudo apt-get update && xargs sudo apt-get install -y <<<"$QT_LIBRARIES"
      - run: python -m pip install -e ".[standalone]"
      - run: pyinstaller --noconfirm resources/standalone.spec
      - name: Try the program
        run: |
          dist/pump-trainer/pump-trainer solve two-crosslays | grep -a "Pump 175 psi"
          dist/pump-trainer/pump-trainer chart --out build/chart.pdf
          grep -i "^pyside6" dist/pump-trainer/THIRD-PARTY-NOTICES.txt
          mkdir dist/out
      - name: Make the Windows installer
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          $iscc = "${env:ProgramFiles(x86)}\Inno Setup 6\ISCC.exe"
          if (-not (Test-Path $iscc)) { choco install innosetup --yes --no-progress }
          & $iscc /Odist\out resources\packaging\installer.iss
      - name: Pack the macOS app
        if: runner.os == 'macOS'
        run: ditto -c -k --keepParent "dist/Pump Panel Trainer.app" dist/out/pump-trainer-macos.zip
      - name: Pack the Linux folder
        if: runner.os == 'Linux'
        run: tar -C dist -czf dist/out/pump-trainer-linux.tar.gz pump-trainer
      - uses: actions/upload-artifact@v6
        with:
          name: pump-trainer-${{ runner.os }}
          path: dist/out/
          if-no-files-found: error
