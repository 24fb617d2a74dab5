# Builds the addon for every platform, packs one tarball, tries it on each, and publishes a tag.
name: Release

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  # In Debian 12, with the very compilers that `npm run test:platforms` checks.
  debian:
    runs-on: ubuntu-24.04
    container: node:22-bookworm
    steps:
      - uses: actions/checkout@v4
      - run: tools/debian/install-packages cmake g++-mingw-w64-x86-64-posix
      - run: npm ci
      - run: npm test
      - run: npm run test:platforms -- tarball neon
      - run: npm run prebuild -- win32-x64
      - run: cp -r build/linux-arm64/prebuilds build/win32-x64/prebuilds .
      - uses: actions/upload-artifact@v4
        with: { name: prebuilds-debian, path: prebuilds, if-no-files-found: error }

  # Through docker, since GitHub's actions do not run inside Alpine on ARM.
  musl:
    strategy:
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm]
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - run: >
          docker run --rm --volume "$PWD:/source" --workdir /source node:20-alpine3.19
          sh -c 'apk add cmake g++ make && npm ci && npm test -- test/backends'
      - uses: actions/upload-artifact@v4
        with:
          name: prebuilds-musl-${{ matrix.runner }}
          path: prebuilds
          if-no-files-found: error

  macos:
    strategy:
      matrix:
        runner: [macos-15-intel, macos-15]
    runs-on: ${{ matrix.runner }}
    env:
      MACOSX_DEPLOYMENT_TARGET: '11.0'
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22 }
      - run: npm ci
      - run: npm test -- test/backends
      - uses: actions/upload-artifact@v4
        with:
          name: prebuilds-${{ matrix.runner }}
          path: prebuilds
          if-no-files-found: error

  windows-arm64:
    runs-on: windows-11-arm
    defaults:
      run:
        shell: msys2 {0}
    env:
      CXX: clang++
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22 }
      - uses: msys2/setup-msys2@v2
        with:
          msystem: CLANGARM64
          path-type: inherit
          pacboy: toolchain:p cmake:p ninja:p
      - run: npm ci
      - run: npm test -- test/backends
      - uses: actions/upload-artifact@v4
        with: { name: prebuilds-windows-arm64, path: prebuilds, if-no-files-found: error }

  pack:
    needs: [debian, musl, macos, windows-arm64]
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 24 }
      - uses: actions/download-artifact@v4
        with: { pattern: prebuilds-*, path: prebuilds, merge-multiple: true }
      - run: test "$(find prebuilds -name '*.node' | wc -l)" -eq 8
      # Without scripts, or this runner's own build would replace the one from Debian.
      - run: npm ci --ignore-scripts
      - run: npm run build:typescript
      - run: npm pack --ignore-scripts --pack-destination test/platforms/programs
      - uses: actions/upload-artifact@v4
        with: { name: package, path: test/platforms/programs, if-no-files-found: error }

  smoke:
    needs: pack
    strategy:
      matrix:
        include:
          - { runner: ubuntu-24.04, backend: sse2 }
          - { runner: ubuntu-24.04, backend: sse2, image: 'node:20-alpine' }
          - { runner: ubuntu-24.04, backend: sse2, image: 'node:20-bullseye-slim' }
          - { runner: ubuntu-24.04-arm, backend: neon }
          - { runner: ubuntu-24.04-arm, backend: neon, image: 'node:20-alpine' }
          - { runner: macos-15-intel, backend: sse2 }
          - { runner: macos-15, backend: neon }
          - { runner: windows-2022, backend: sse2 }
          - { runner: windows-11-arm, backend: neon }
    runs-on: ${{ matrix.runner }}
    env:
      # A forced backend throws if the addon does not load. The second run takes the fastest.
      CHECK: >
        npm install --prefix . ./faddeeva-*.tgz &&
        FADDEEVA_BACKEND=${{ matrix.backend }} node smoke.mjs && node smoke.mjs
    steps:
      - uses: actions/setup-node@v4
        with: { node-version: 22 }
      - uses: actions/download-artifact@v4
        with: { name: package }
      - if: ${{ !matrix.image }}
        run: bash -c "$CHECK"
      - if: ${{ matrix.image }}
        run: docker run --rm --volume "$PWD:/app" --workdir /app ${{ matrix.image }} sh -c "$CHECK"

  # npm must list this workflow as the package's trusted publisher.
  publish:
    if: github.ref_type == 'tag'
    needs: smoke
    runs-on: ubuntu-24.04
    permissions:
      id-token: write
    steps:
      - uses: actions/setup-node@v4
        with: { node-version: 24 }
      - uses: actions/download-artifact@v4
        with: { name: package }
      - run: npm publish "./faddeeva-${GITHUB_REF_NAME#v}.tgz"
