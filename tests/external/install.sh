#!/usr/bin/env bash
# Installs toral from the committed git tree and from its packaged crate, and runs each far from here.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export CARGO_TARGET_DIR=$PWD/target/install
cargo install --quiet --locked --git "file://$PWD" --root "$work/git" toral
cargo package --quiet --locked --no-verify --allow-dirty
tar -xzf "$CARGO_TARGET_DIR"/package/toral-*.crate -C "$work"
cargo install --quiet --locked --path "$work"/toral-*/ --root "$work/crate"
rm -r "$work"/toral-*/
for source in git crate; do
    (cd "$work/$source" && bin/toral init && bin/toral quick.toml && test -s plots/quick/times-p2-versus-paper.png)
done
echo "ok installation"
