#!/bin/sh
# METAFOR's central experiment, at a size for two cores: designs an algorithm in each of its spaces, and compares them
# with each other and with the defaults. It writes into the current folder, and resumes if it is run again.
# It needs the heterosis command and the data of cec2005, soco2010 and cec2014.
set -eu

for space in pso de cmaes pso-de pso-cmaes de-cmaes metafor; do
    # Each design starts from the paper's own algorithms in its space, and from no later ones.
    case $space in
        pso) from=pso-dft,psox-25out,psox-ldout ;;
        de | cmaes) from=$space-dft,$space-25out,$space-ldout ;;
        metafor) from=pso-dft,de-dft,cmaes-dft,mtf-25out,mtf-ldout ;;
        *) from=$space-25out,$space-ldout ;;
    esac
    [ -e "new-$space.toml" ] || heterosis design --problems 25OUT --dims 10,30 --budget 1000d --experiments 6000 \
        --space $space --from $from --test-runs 32 --out "new-$space.toml"
done

heterosis compare --problems metafor/1-50 --dims 50 --runs 5 --budget 1000d --target 1e-8 --store metafor.db \
    --algorithms "$(printf '%s,' new-*.toml)pso-dft,de-dft,cmaes-dft"
