name: initlint
description: Reviews the C# object, collection and array initializers of a pull request, with one-click suggestions.
branding:
  icon: check-square
  color: purple

inputs:
  github-token:
    description: Needs to read contents, and to write pull requests and checks. A read-only token gives annotations.
    default: ${{ github.token }}

runs:
  using: composite
  steps:
    - name: Install initlint
      shell: bash
      working-directory: ${{ github.action_path }}
      run: node scripts/install-action.js
    - name: Review the pull request
      shell: bash
      working-directory: ${{ github.action_path }}
      env:
        GITHUB_TOKEN: ${{ inputs.github-token }}
      # A cancelled job signals only the step's first process.
      run: exec node dist/cli/action.js
