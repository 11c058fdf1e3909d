local M = {}

function M.hover(expr)
  local expression = type(expr) == 'function' and expr() or vim.fn.expand(expr or '<cexpr>')
  local buf = vim.api.nvim_create_buf(false, true)
  local float = { relative = 'cursor', row = 1, col = 0, width = 60, height = 3 }
  vim.api.nvim_open_win(buf, true, float)
  local arguments = { expression = expression, context = 'hover' }
  require('dap').session():request('evaluate', arguments, function(err, body)
    vim.api.nvim_buf_set_lines(buf, 0, -1, false, { err and err.message or body.result })
  end)
end

return M
