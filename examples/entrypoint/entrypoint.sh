#!/usr/bin/env bash
# The entry point of a container: it turns APP_* variables and secret files into a configuration, runs the hooks in
# $HOOKS, and starts the command.
set -euo pipefail
shopt -s nullglob

: "${CONFIG:=/etc/app.conf}" "${HOOKS:=/etc/app.d}"
declare -A settings=([port]=8080 [workers]=2 [log_level]=info)

log() { printf '[%-5s] %s\n' "${1^^}" "${*:2}" >&2; }

# APP_NAME sets a setting, and APP_NAME_FILE reads it from a file.
for name in "${!APP_@}"; do
	key=${name#APP_} value=${!name}
	if [[ $key == *_FILE ]]; then
		key=${key%_FILE} value=$(<"$value")
	fi
	settings[${key,,}]=$value
done

if ! [[ ${settings[port]} =~ ^[0-9]+$ ]] || ((10#${settings[port]} > 65535)); then
	log error "not a port: ${settings[port]}"
	exit 2
fi

mapfile -t keys < <(printf '%s\n' "${!settings[@]}" | sort)
for key in "${keys[@]}"; do
	printf '%s = %q\n' "$key" "${settings[$key]}"
done >"$CONFIG"
log info "wrote ${#keys[@]} settings"

for hook in "$HOOKS"/*.{sh,hook}; do
	log info "running ${hook##*/}"
	sh "$hook"
done

# Options alone are for the server.
command=("$@")
[[ ${1--} != -* ]] || command=(app-server --config "$CONFIG" "$@")
exec "${command[@]}"
