-- A check's page, in a floating window.
local M = {}

---@param command lsp.Command `al.explain`, which the server would answer with a plain message.
---@param context { bufnr: integer, client_id: integer }
function M.show(command, context)
  local client = assert(vim.lsp.get_client_by_id(context.client_id))
  local params = { language = vim.bo[context.bufnr].filetype, code = command.arguments[1].code }
  client:request('al/explanation', params, function(err, page)
    if err then
      return require('asciilaser.notify').echo(err.message)
    end
    local lines = vim.split(page.markdown, '\n')
    local _, win = vim.lsp.util.open_floating_preview(lines, 'markdown', { max_width = 80 })
    vim.wo[win].linebreak = true
    vim.api.nvim_win_set_height(win, vim.api.nvim_win_text_height(win, {}).all)
  end, context.bufnr)
end

return M
