#compdef tollens
_arguments \
@zsh_options@  '1: :_alternative "tasks:task:(@verbs@)" "files:file:_files"' \
  '*:file:_files'
