name: qrconform
description: Check a QR Code encoder, reader or file, with a job summary and an HTML report.

inputs:
  args:
    description: >-
      What follows `qrconform`, such as `run --reader --adapter 'node read.js'` or `verify assets`.
      Quotes group words as in bash, on every system, but no shell sees them.
    default: run
  install:
    description: What pip installs beside qrconform, one requirement a line, such as `.`.
    default: ""
  working-directory:
    description: The folder to run in, which holds the configuration file if there is one.
    default: .
  python-version:
    description: The Python for qrconform and `install`. The job's own Python is left as it is.
    default: "3.12"
  artifact-name:
    description: The name of the uploaded reports. By default each use of the action gets its own.
    default: ""

outputs:
  exit-code:
    description: 0 if it conforms, 1 if it does not, and 2 if it could not be judged.
    value: ${{ steps.judge.outputs.exit-code }}
  reports:
    description: The folder with qrconform.html, .json, .md and .xml, or nothing if there are none.
    value: ${{ steps.judge.outputs.reports }}

runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@v7
      with:
        python-version: ${{ inputs.python-version }}
        update-environment: false
    - id: judge
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      # The inputs travel as variables, so that none can become part of a script.
      env:
        QRCONFORM_ARGS: ${{ inputs.args }}
        QRCONFORM_INSTALL: ${{ inputs.install }}
        QRCONFORM_PYTHON: ${{ steps.python.outputs.python-path }}
        # On Windows, bash would rewrite whatever in them looks like a path.
        MSYS2_ENV_CONV_EXCL: QRCONFORM_
      # In a container, this Python finds its own library only by LD_LIBRARY_PATH.
      run: |
        if [ "$RUNNER_OS" = Linux ]; then
          export LD_LIBRARY_PATH="${QRCONFORM_PYTHON%/bin/*}/lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
        fi
        exec "$QRCONFORM_PYTHON" -I "$GITHUB_ACTION_PATH/tools/action.py"
    - if: ${{ !cancelled() && steps.judge.outputs.reports != '' }}
      uses: actions/upload-artifact@v7
      with:
        name: ${{ inputs.artifact-name || steps.judge.outputs.name }}
        path: ${{ steps.judge.outputs.reports }}
