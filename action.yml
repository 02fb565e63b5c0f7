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
    description: If true, any time-out is a failure. Otherwise, one on a large case only cuts the run short.
    default: "false"
  junit:
    description: Where to write the JUnit report.
    default: roadverify.xml
runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@v5
      with:
        python-version: "3.12"
        update-environment: false
    - name: Install the slim harness
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
      run: |
        "$PYTHON" -m venv "$RUNNER_TEMP/roadverify"
        "$RUNNER_TEMP/roadverify/bin/pip" install -q click psutil rich
        "$RUNNER_TEMP/roadverify/bin/pip" install -q --no-deps "$GITHUB_ACTION_PATH"
    - name: Run the harness
      shell: bash
      env:
        COMMAND: ${{ inputs.command }}
        ROLE: ${{ inputs.role }}
        OPTIONS: ${{ inputs.options }}
        STRICT: ${{ inputs.strict }}
        JUNIT: ${{ inputs.junit }}
      run: |
        # xargs splits at lines and spaces, keeps quoted words whole, and expands nothing.
        words=$(xargs printf '%s\n' <<<"$OPTIONS")
        options=()
        [ "${STRICT:-}" != true ] || options+=(--strict)
        while IFS= read -r word; do [ -z "$word" ] || options+=("$word"); done <<<"$words"
        "$RUNNER_TEMP/roadverify/bin/roadverify" program --role "$ROLE" --junit "$JUNIT" \
          "${options[@]}" -- bash -c "$COMMAND"
