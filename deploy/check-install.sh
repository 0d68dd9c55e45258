#!/usr/bin/env bash
# Installs the committed code outside the checkout, from a clone and from the package, and checks that each one bids.
set -euo pipefail
checkout=$(git -C "$(dirname "$0")" rev-parse --show-toplevel)
scratch=$(mktemp -d)
service=
trap '[ -z "$service" ] || kill "$service"; wait; rm -rf "$scratch"' EXIT
export SpreadDesk__DataDirectory=$scratch/data ConnectionStrings__Postgres=

ask() { curl --silent --show-error --fail --noproxy '*' "$@"; }

check() {
  local how=$1 log=$scratch/log address schedules bids sheet
  shift
  : >"$log"
  "$@" --demo --urls http://127.0.0.1:0 >"$log" 2>&1 &
  service=$!
  until schedules=$(grep -o 'http://.*/schedules$' "$log"); do
    kill -0 "$service" || { cat "$log"; exit 1; }
    sleep 1
  done
  address=${schedules%%/v1/*}
  [[ $(ask "$address/") == *'<title>'*SpreadDesk* ]]
  ask "$address/lib/plotly.js" --output /dev/null
  [[ $(ask -X POST "$schedules") == *'"buyAt"'* ]]
  # A battery that takes four hours to fill needs the solver's native library.
  [[ $(ask "$schedules" --data '{"battery":{"capacityMwh":4},"confidence":0}') == *'"buyAt"'* ]]
  bids=${schedules%/schedules}/bids
  [[ $(ask "$bids" --data '{"battery":{"capacityMwh":2},"book":"install"}') == *'"limitPrice"'* ]]
  sheet=$(ask "$bids/latest?book=install&format=csv")
  [[ $sheet == *,buy,*,sell,* ]]
  kill "$service"
  wait "$service"
  service=
  echo "From $how: serves the page, and stores a bid whose order sheet has $(($(wc -l <<<"$sheet") - 1)) rows."
}

cd "$scratch"
git clone --quiet "file://$checkout" clone
dotnet build -c Release clone/src/Api
check 'a clone' dotnet run -c Release --no-build --project clone/src/Api --

dotnet pack --no-build clone/src/Api --output packages
du -h packages/*.nupkg
rm -rf clone
dotnet tool install SpreadDesk --source packages --tool-path tool
check "the package, version $(tool/spreaddesk --version)" tool/spreaddesk
