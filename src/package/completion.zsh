#compdef eshtrans

local -a common=(
  '--from=[the language of the source]:language:(esh bash)'
  '*-I+[look in a folder for included files]:folder:_directories'
  '-O0[inline no fast paths]'
  '*-W-[turn a warning off, or make errors of warnings]:setting:(error error=all no-)'
  '-w[report no warnings]'
  '--color=[when to use colour]:when:(auto always never)'
  '(- *)--help[show the options]'
  '(- *)--version[show the version]'
)
local output='-o+[write to a file]:file:_files'
local command=$words[2]

if (( CURRENT > 2 )) && [[ $command == (run|check|runtime) ]]; then
  shift words
  (( CURRENT-- ))
else
  command=translate
fi

case $command in
  run) _arguments $common '--shell=[the shell to run it with]:shell:_command_names' \
    '--trace[print each statement as it runs]' \
    '1:script:_files -g "*.esh(-.)"' '*::argument:_files' ;;
  check) _arguments $common '--format=[how to report]:format:(text json)' '*:script:_files -g "*.esh(-.)"' ;;
  runtime) _arguments $output ;;
  *) _arguments $common $output '--depfile=[write a make rule]:file:_files' \
    '-g[make a run-time error list the calls that led to it]' \
    '--library[a script in plain sh will source the output]' \
    '--runtime=[leave the runtime out, or source it]:path:{_alternative "modes:mode:(none)" "files:file:_files"}' \
    '1:command or script:{_alternative "commands:command:(run check runtime)" "files:script:_files -g \*.esh"}' ;;
esac
