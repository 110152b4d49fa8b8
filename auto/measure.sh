#!/usr/bin/env bash
# Ranks auto on the problems of docs/auto.md. The organisers' data must be installed, or named by HETEROSIS_DATA.
# An interrupted measurement resumes. auto's runs are kept in stores of their own, artifacts/auto/NAME-auto.db. Delete
# those after you change auto, since a store goes on with the recipe that it holds.
#
#   auto/measure.sh [cec2014 cec2013 lsgo2013 applications]
set -euo pipefail
cd "$(dirname "$0")"

work=../artifacts/auto
heterosis=${HETEROSIS:-heterosis}
left_out='auto|gp|lq-cmaes|nelder-mead|quasi-newton|sqp|trust-region'
others=$("$heterosis" list algorithms | cut -d ' ' -f 1 | grep -vxE "$left_out" | paste -sd ,)
peers=lshade,jso,lsrtde,rdex,arrde,rivals/sade.toml,rivals/wide-cmaes.toml,bipop-cmaes
scaling=sep-cmaes,lm-maes,mtsls,jde,jade,shade,cso,autov,cmaes-ldout,de-ldout,mtf-ldout

# Ranks auto among some rivals. The arguments are the study's name, the rivals, and further options for compare.
rank() {
    "$heterosis" compare --algorithms "$2" "${@:3}" --store "$work/$1.db" >/dev/null
    "$heterosis" compare --algorithms auto "${@:3}" --store "$work/$1-auto.db" >/dev/null
    printf '\n== %s\n' "$1"
    "$heterosis" report "$work/$1.db" "$work/$1-auto.db" --out "$work/$1.html"
}

mkdir -p "$work"
(($# > 0)) || set -- cec2014 cec2013 lsgo2013 applications
for name; do
    case $name in
    cec2014)
        # The rivals here are other libraries, whose results are in a table.
        for dim in 10 30; do
            store=$work/cec2014-$dim-auto.db
            table=$work/cec2014-$dim-peers.tsv
            "$heterosis" compare --algorithms auto --problems cec2014 --dims $dim --runs 15 --budget 10000d \
                --target 1e-8 --store "$store" >/dev/null
            awk -F '\t' -v dim=$dim 'NR == 1 || $3 == dim' ../perf/peers/cec2014.tsv >"$table"
            printf '\n== %s\n' "cec2014-$dim"
            "$heterosis" report "$store" "$table" --out "$work/cec2014-$dim.html"
        done
        ;;
    cec2013)
        study=(--problems cec2013 --target 1e-8)
        rank cec2013-200d "$others" "${study[@]}" --dims 10,30 --runs 5 --budget 200d
        rank cec2013-1000d "$others" "${study[@]}" --dims 10,30 --runs 3 --budget 1000d
        rank cec2013-10000d-10 "$others" "${study[@]}" --dims 10 --runs 3 --budget 10000d
        rank cec2013-10000d-30 "$others" "${study[@]}" --dims 30 --runs 3 --budget 10000d
        ;;
    lsgo2013) rank lsgo2013 $scaling --problems lsgo2013 --dims 1000 --runs 1 --budget 120000 ;;
    applications)
        rank applications-200d $peers --problems applications/17-32@1 --dims 6,12,20,30 --runs 9 --budget 200d
        rank applications-5000d $peers --problems applications/17-32@1 --dims 6,12,30 --runs 5 --budget 5000d
        ;;
    *) echo "There is no test set $name." >&2 && exit 2 ;;
    esac
done
