# This workflow has not run yet. It only calls the scripts that CONTRIBUTING.md describes.
name: Test and release

on: [push, pull_request]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - run: scripts/test

  release:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - run: scripts/release
      - uses: actions/upload-artifact@v7
        with: { name: dist, path: dist }

  platforms:
    needs: release
    strategy:
      fail-fast: false
      matrix:
        include:
          - { system: ubuntu-latest, platform: linux-x86_64 }
          - { system: macos-latest, platform: macos-aarch64 }
          - { system: windows-latest, platform: windows-x86_64 }
    runs-on: ${{ matrix.system }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-java@v5
        with: { distribution: temurin, java-version: 17 }
      - uses: actions/download-artifact@v8
        with: { name: dist, path: dist }
      - run: scripts/test-platforms ${{ matrix.platform }}
