-- Opens a grammar, asks the server about line 3, and writes what Neovim got to answers.json.
local function session()
  vim.cmd('edit sum.y')
  local id = vim.lsp.start_client({ cmd = { 'legwork', 'lsp', '--stdio' }, root_dir = vim.fn.getcwd() })
  vim.lsp.buf_attach_client(0, id)
  assert(vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end), 'No diagnostics came.')

  local function ask(method, character)
    local params = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = 2, character = character } }
    return vim.lsp.buf_request_sync(0, method, params, 60000)[id].result
  end
  local answers = {
    diagnostics = vim.tbl_map(function(each) return { line = each.lnum, code = each.code } end, vim.diagnostic.get(0)),
    hover = ask('textDocument/hover', 36).contents.value,
    definitions = vim.lsp.util.locations_to_items(ask('textDocument/definition', 6), 'utf-16'),
  }
  vim.lsp.stop_client(id)
  return answers
end

local succeeded, result = pcall(session)
vim.fn.writefile({ vim.fn.json_encode(succeeded and result or { failure = result }) }, 'answers.json')
vim.cmd('qall!')
