# Copy this to .github/workflows/ in a repository that has adrbench.config.ts, a baseline, and
# adrbench as a submodule called adrbench.
name: verify

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  verify:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          submodules: true
      - uses: denoland/setup-deno@v2
        with:
          deno-version: 2.9.6
      - run: deno task --config adrbench/deno.json verify own/ --baseline baseline.json
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: adrbench-report
          path: out
