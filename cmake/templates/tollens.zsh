#compdef tollens
_arguments \
@zsh_options@  '1: :_alternative "tasks:task:(check convert split)" "files:file:_files"' \
  '*:file:_files'
