complete -c tollens -n __fish_use_subcommand -a check -d 'verify saved proofs and models'
complete -c tollens -n __fish_use_subcommand -a convert -d 'print another language as SMT-LIB 2'
complete -c tollens -n __fish_use_subcommand -a split -d 'print cubes that cover the problem'
@fish_options@