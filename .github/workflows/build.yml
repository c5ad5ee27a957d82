name: Test and build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          # The oldest Ubuntu that Qt's wheel runs on: a bundle needs the glibc that it was built with, or a later one.
          - { os: ubuntu-22.04, python: .venv/bin/python }
          - { os: windows-2022, python: .venv/Scripts/python }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    steps:
      - name: Keep the line endings of the examples
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
          cache: pip
          cache-dependency-path: constraints.txt

      - name: Set up
        run: |
          python packaging/bootstrap.py setup --dev
          ${{ matrix.python }} -m pip install -c constraints.txt -e ".[bundle]"
      - name: Install NSIS
        if: runner.os == 'Windows'
        run: choco install nsis --yes --no-progress

      - name: Build the bundle, run its self-test and pack it
        run: ${{ matrix.python }} packaging/build_bundle.py

      - name: Install, self-test and remove the .deb
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y xvfb ./dist/*.deb
          xvfb-run -a fisatpy-gui --self-test
          sudo apt-get remove -y fisatpy
          test ! -e /opt/fisatpy

      - name: Install, self-test and remove the Windows program
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          $folder = "$env:LOCALAPPDATA\Programs\FiSATpy"
          Start-Process (Get-Item dist\*-setup.exe).FullName /S -Wait
          # Started with no standard output, as from the Start menu.
          $test = Start-Process "$folder\fisatpy-gui.exe" --self-test -Wait -PassThru
          Get-Content "$env:LOCALAPPDATA\FiSATpy\Logs\self-test.log"
          if ($test.ExitCode -ne 0) { throw "The self-test failed." }
          Start-Process "$folder\uninstall.exe" /S -Wait
          if (Test-Path "$folder\fisatpy-gui.exe") { throw "The uninstaller left the program behind." }

      - name: Test
        if: ${{ !cancelled() }}
        run: python packaging/bootstrap.py test

      - uses: actions/upload-artifact@v4
        with:
          name: fisatpy-${{ runner.os }}
          path: dist/
          compression-level: 0
          if-no-files-found: error
