#!/bin/sh
# The nginx image runs this as it starts. nginx.conf includes the file, and a read-only container does without.
if [ -f /proc/net/if_inet6 ] && [ -w /etc/nginx/conf.d ]; then
  echo 'listen [::]:80;' > /etc/nginx/conf.d/ipv6.listen
fi
