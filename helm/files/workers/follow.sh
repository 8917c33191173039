#!/bin/sh
# Runs "maglev-gre up" with its arguments whenever the operator's list of senders changes, and every
# 30 s. While that list cannot be read, the filter stays as it is.
set -eu
account=/var/run/secrets/kubernetes.io/serviceaccount
case $KUBERNETES_SERVICE_HOST in
  *:*) server=[$KUBERNETES_SERVICE_HOST] ;;
  *) server=$KUBERNETES_SERVICE_HOST ;;
esac
url=https://$server:$KUBERNETES_SERVICE_PORT/api/v1/namespaces/$(cat $account/namespace)/configmaps

follow() {
  # A watch begins with the present state. The token stays off the command line, which all can read.
  printf 'Authorization: Bearer %s\n' "$(cat $account/token)" |
    curl --silent --show-error --fail --no-buffer --max-time 40 --cacert $account/ca.crt --header @- \
      "$url?watch=true&timeoutSeconds=30&fieldSelector=metadata.name%3D$SENDERS_CONFIG_MAP" |
    sed --unbuffered -En 's/.*"senders": ?"([0-9a-f.:,]+)".*/\1/p' |
    while read -r senders; do maglev-gre up "--senders=$senders" "$@" >/dev/null || kill -USR1 $$; done
}

trap 'exit 0' INT TERM
# A failure ends the pod at once, which stops a rollout.
trap 'exit 1' USR1
if [ -n "$SENDERS" ] && ! nft list table inet maglev_gre >/dev/null 2>&1; then
  maglev-gre up "--senders=$SENDERS" "$@"
fi
while :; do
  follow "--senders=$SENDERS" "$@" &
  wait $!
  sleep 1
done
