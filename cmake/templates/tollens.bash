_tollens() {
  local current=$2 words=
  case $3 in
@bash_choices@    *)
      if [[ $current == -* ]]; then
        words='@bash_options@'
      elif ((COMP_CWORD == 1)); then
        words='@verbs@'
      fi
      ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
  [[ $3 == -* && -n $words ]] || mapfile -t -O ${#COMPREPLY[*]} COMPREPLY < <(compgen -f -- "$current")
}
complete -o filenames -F _tollens tollens
