name: Road coloring conformance
description: Runs `roadverify program` on your implementation, and fails if it does not conform.
inputs:
  command:
    description: The shell command that starts your program.
    required: true
  role:
    description: What the program is tested as, such as solver, tree or word.
    default: solver
  options:
    description: More options for `roadverify program`, such as --quick or --format text. They may take several lines.
    default: ""
  strict:
    description: If true, any timeout is a failure. Otherwise one on a large case leaves the run undecided, which fails the step too.
    default: "true"
  seed:
    description: The seed of the cases. It is fixed, so that a rerun asks the same graphs.
    default: "1"
  working-directory:
    description: The folder in which the command runs, and the report is written.
    default: .
  junit:
    description: Where to write the JUnit report.
    default: roadverify.xml
  artifact:
    description: The name under which counterexamples are uploaded. Each job of a matrix needs its own.
    default: roadverify-failures
runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@v6
      with:
        python-version: "3.12"
        update-environment: false
    - id: install
      name: Install the slim harness
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
      run: |
        "$PYTHON" -m venv "$RUNNER_TEMP/roadverify"
        scripts="$RUNNER_TEMP/roadverify/bin"
        [ -d "$scripts" ] || scripts="$RUNNER_TEMP/roadverify/Scripts"
        "$scripts/pip" install -q click psutil rich
        "$scripts/pip" install -q --no-deps "$GITHUB_ACTION_PATH"
        echo "scripts=$scripts" >>"$GITHUB_OUTPUT"
    - id: harness
      name: Run the harness
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        SCRIPTS: ${{ steps.install.outputs.scripts }}
        COMMAND: ${{ inputs.command }}
        ROLE: ${{ inputs.role }}
        OPTIONS: ${{ inputs.options }}
        STRICT: ${{ inputs.strict }}
        SEED: ${{ inputs.seed }}
        JUNIT: ${{ inputs.junit }}
      run: |
        # xargs splits at lines and spaces, keeps quoted words whole, and expands nothing.
        words=$(xargs printf '%s\n' <<<"$OPTIONS")
        options=()
        [ "$STRICT" != true ] || options+=(--strict)
        while IFS= read -r word; do [ -z "$word" ] || options+=("$word"); done <<<"$words"
        save=roadverify-failures previous=
        for word in "${options[@]}"; do
          [[ $word != --save=* ]] || save=${word#--save=}
          [ "$previous" != --save ] || save=$word
          previous=$word
        done
        code=0
        "$SCRIPTS/roadverify" program --role "$ROLE" --junit "$JUNIT" --seed "$SEED" \
          "${options[@]}" -- "$BASH" -c "$COMMAND" >"$RUNNER_TEMP/report.txt" || code=$?
        cat "$RUNNER_TEMP/report.txt"
        # The upload takes no path with ".." in it, and on Windows only one with a drive letter.
        if [ -d "$save" ]; then
          echo "failures=$(CDPATH='' cd -- "$save" && { pwd -W 2>/dev/null || pwd; })" >>"$GITHUB_OUTPUT"
        fi
        # Indented lines are a block of code, whatever the program wrote into them.
        sed 's/^/    /' "$RUNNER_TEMP/report.txt" >>"$GITHUB_STEP_SUMMARY"
        exit $code
    - name: Upload the counterexamples
      if: failure() && steps.harness.outputs.failures
      uses: actions/upload-artifact@v6
      with:
        name: ${{ inputs.artifact }}
        # Only the files that the harness names so, since --save may point at the whole checkout.
        path: ${{ steps.harness.outputs.failures }}/*-[0-9a-f][0-9a-f][0-9a-f][0-9a-f][0-9a-f][0-9a-f][0-9a-f][0-9a-f][0-9a-f][0-9a-f].json
        include-hidden-files: true
        if-no-files-found: ignore
