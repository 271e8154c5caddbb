name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    # Debian 12, as root, which some tests need. The init process reaps the residents that have ended.
    container:
      image: node:20-bookworm
      options: --init --cap-add SYS_PTRACE
    steps:
      - uses: actions/checkout@v6
      - run: bash .ci/run

  macos:
    runs-on: macos-latest
    # Homebrew first installs some twenty packages.
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - run: bash .ci/run
