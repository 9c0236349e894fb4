-- Opens a faulty file, applies the server's quick fix, and writes what Neovim got to answers.json.
local function session()
  vim.cmd('edit sample.data')
  local id = vim.lsp.start_client({ cmd = { 'node', 'out/server.js', '--stdio' }, root_dir = vim.fn.getcwd() })
  vim.lsp.buf_attach_client(0, id)
  local function await(count)
    assert(vim.wait(60000, function() return #vim.diagnostic.get(0) == count end), 'No diagnostics came.')
  end
  local function ask(method, line)
    local place = { line = line, character = 0 }
    local params = {
      textDocument = { uri = vim.uri_from_bufnr(0) },
      position = place,
      range = { start = place, ['end'] = place },
      context = { diagnostics = {} },
    }
    return vim.lsp.buf_request_sync(0, 'textDocument/' .. method, params, 60000)[id].result
  end

  await(1)
  vim.lsp.util.apply_workspace_edit(ask('codeAction', 0)[1].edit, 'utf-16')
  await(0)
  local answers = {
    lines = vim.api.nvim_buf_get_lines(0, 0, -1, true),
    words = vim.tbl_map(function(item) return item.label end, ask('completion', 1)),
  }
  vim.lsp.stop_client(id)
  return answers
end

local succeeded, result = pcall(session)
vim.fn.writefile({ vim.fn.json_encode(succeeded and result or { failure = result }) }, 'answers.json')
vim.cmd('qall!')
