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

jobs:
  lint:
    runs-on: ubuntu-22.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
          cache: pip
          cache-dependency-path: constraints.txt
      - run: python packaging/bootstrap.py setup --dev
      - run: .ci/lint

  linux:
    # The oldest Ubuntu that Qt's wheel runs on: a bundle needs the glibc that it was built with, or a later one.
    runs-on: ubuntu-22.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
          cache: pip
          cache-dependency-path: constraints.txt
      - name: Set up
        run: |
          python packaging/bootstrap.py setup --dev
          .venv/bin/python -m pip install -c constraints.txt -e ".[bundle]"
      - name: Build the bundle, run its self-test and pack it
        run: .venv/bin/python packaging/build_bundle.py
      - name: Install, self-test and remove the .deb
        run: |
          sudo apt-get update
          sudo apt-get install -y xvfb ./dist/*.deb
          xvfb-run -a fisatpy-gui --self-test
          sudo apt-get remove -y fisatpy
          test ! -e /opt/fisatpy
      - uses: actions/upload-artifact@v4
        with:
          name: fisatpy-Linux
          path: dist/
          compression-level: 0
          if-no-files-found: error

  build-for-windows:
    runs-on: ubuntu-latest
    container: debian:12 # its Python is 3.11, and its NSIS has the 64-bit parts
    timeout-minutes: 30
    steps:
      - name: Install the tools
        run: |
          apt-get update
          apt-get install -y ca-certificates git python3-venv nsis osslsigncode gcc-mingw-w64-x86-64-win32
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/checkout@v4
      - run: python3 packaging/build_windows.py
      - uses: actions/upload-artifact@v4
        with:
          name: fisatpy-Windows
          path: dist/
          compression-level: 0
          if-no-files-found: error

  try-on-windows:
    needs: build-for-windows
    runs-on: windows-2022
    timeout-minutes: 30
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: fisatpy-Windows
      - name: Install, install over that, self-test and remove the program
        shell: pwsh
        run: |
          $folder = "$env:LOCALAPPDATA\Programs\FiSATpy"
          foreach ($attempt in 1, 2) {
            $setup = Start-Process (Get-Item *-setup.exe).FullName /S -Wait -PassThru
            if ($setup.ExitCode -ne 0) { throw "The installer failed." }
          }
          # Started with no standard output, as from the Start menu.
          $test = Start-Process "$folder\fisatpy-gui.exe" --self-test -Wait -PassThru
          Get-Content "$env:LOCALAPPDATA\FiSATpy\Logs\*.log"
          if ($test.ExitCode -ne 0) { throw "The self-test failed." }
          Start-Process "$folder\uninstall.exe" /S -Wait
          if (Test-Path "$folder\fisatpy-gui.exe") { throw "The uninstaller left the program behind." }
      - name: Run the portable copy
        shell: pwsh
        run: |
          Expand-Archive (Get-Item *-portable.zip).FullName "portable copy"
          & ".\portable copy\FiSATpy\fisatpy.exe" run elefan example:fish

  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-22.04, windows-2022]
        python: ["3.11", "3.15"] # the ends of the range that bootstrap.py accepts
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    steps:
      - name: Keep the line endings of the examples
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
          cache: pip
          cache-dependency-path: constraints.txt
      - run: python packaging/bootstrap.py test --thorough
