#!/usr/bin/env bash
# Installs code-server, which is VS Code served to a browser, from npm alone. Linux only.
# Its own install script downloads binaries from other hosts, so its steps are done here instead.
set -euo pipefail
cd "$(dirname "$0")"
top=$PWD
quiet=(--ignore-scripts --no-audit --no-fund --loglevel=error)

npm ci "${quiet[@]}"
cd node_modules/code-server/lib/vscode
npm ci --legacy-peer-deps --omit=dev "${quiet[@]}"
ln -sfn node_modules node_modules.asar
mkdir -p node_modules/@vscode/ripgrep/bin
cp "$top/node_modules/@vscode/ripgrep-linux-$(node -p process.arch)/bin/rg" node_modules/@vscode/ripgrep/bin/
npm_config_nodedir=$(node -p 'path.resolve(process.execPath, "../..")') npm rebuild @vscode/spdlog native-watchdog
cd extensions
npm ci --omit=dev "${quiet[@]}"
