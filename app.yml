# The manifest from which the set-up page registers the GitHub App. Changing it later does not change the App.
# With the installed package, an app.yml in the working folder overrides this one, key by key.
name: initlint
description: Reviews C# object, collection and array initializers in pull requests, with one-click suggestions.
# GitHub requires a home page. Put your own here.
url: https://learn.microsoft.com/dotnet/csharp/programming-guide/classes-and-structs/object-and-collection-initializers
public: false

default_events:
  - pull_request
  - check_run
  - check_suite
  # Where the initlint check is required in a merge queue, add this event and the permission below.
  # - merge_group

default_permissions:
  pull_requests: write
  checks: write
  # `write` adds the "Apply rewrites" button, and resolves fixed threads instead of hiding their comments.
  contents: read
  metadata: read
  # merge_queues: read
