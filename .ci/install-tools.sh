# Sourced by .ci/run. Installs the programs that are missing, and exports LEGWORK_CODE_SERVER.

install_debian_packages() {
  local missing=() as_root=() entry
  # Each entry is PACKAGE, or PACKAGE:PROGRAM where the names differ.
  for entry in bison flex lemon byacc racc ruby happy golang-golang-x-tools:goyacc gcc python3 chromium-headless-shell neovim:nvim; do
    command -v "${entry#*:}" >/dev/null || missing+=("${entry%:*}")
  done
  # gcc only recommends the C library's headers.
  [ -e /usr/include/stdio.h ] || missing+=(libc6-dev)
  [ ${#missing[@]} -gt 0 ] || return 0

  echo "== Installing ${missing[*]}"
  [ "$(id -u)" -eq 0 ] || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" fonts-dejavu-core
}

install_code_server() {
  export LEGWORK_CODE_SERVER=${LEGWORK_CODE_SERVER:-${XDG_CACHE_HOME:-$HOME/.cache}/legwork/code-server}
  [ ! -e "$LEGWORK_CODE_SERVER/share/code-server/out/node/entry.js" ] || return 0

  if [ -n "$(ls -A "$LEGWORK_CODE_SERVER" 2>/dev/null)" ]; then
    echo "$LEGWORK_CODE_SERVER is not empty, and holds no conda-forge install of code-server." >&2
    echo "Remove it, or set LEGWORK_CODE_SERVER to another folder." >&2
    exit 1
  fi
  if ! command -v micromamba >/dev/null; then
    echo "The editor tests need code-server. Install micromamba, which fetches it," >&2
    echo "or set LEGWORK_CODE_SERVER to the folder of a conda-forge install of code-server." >&2
    exit 1
  fi
  echo "== Installing code-server in $LEGWORK_CODE_SERVER"
  micromamba create -y -q -p "$LEGWORK_CODE_SERVER" --override-channels -c conda-forge 'code-server=4.114'
}

install_debian_packages
install_code_server
