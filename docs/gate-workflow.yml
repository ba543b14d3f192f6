# Fails a pull request that slows your code down, and says why in its summary.
# Copy it into .github/workflows/ and adapt the three places that are marked.
name: Performance
on: pull_request
permissions:
  contents: read
jobs:
  gate:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
        with:
          path: new
          fetch-depth: 2
      # That is GitHub's merge of the pull request, whose first parent is the very base it was merged into.
      - run: git -C new worktree add --detach ../base HEAD^1
      - uses: actions/checkout@v6
        with:
          repository: OWNER/nearlab # adapt: where you get nearlab, with a `ref` to pin it
          path: nearlab
      - name: Build nearlab
        run: nearlab/scripts/install-packages.sh build gate && make -C nearlab
      - name: Build both versions
        run: | # adapt: how your plug-in or program is built, and what it needs
          for side in base new; do
            cc -O2 -shared -fPIC -Inearlab/include "$side/mine.c" -o "$side.so" -lm
          done
      - name: Run them in turns
        shell: bash # sets pipefail, so that tee does not hide the status
        # adapt: for a program, --base-command and --command replace the two plug-ins
        run: >
          nearlab/build/nearlab gate new/mine.suite --base-plugin base.so --plugin new.so
          --instructions --strict -o turns | tee -a "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: nearlab-results
          path: turns
