local M = {}

local console = vim.api.nvim_create_buf(false, true)
vim.bo[console].buftype = 'prompt'
vim.fn.prompt_setcallback(console, function(line)
  require('dap').session():request('evaluate', { expression = line, context = 'repl' })
end)

---The focus stays where it is.
function M.open(options, wincmd)
  if vim.fn.bufwinid(console) == -1 then
    local split = wincmd == 'belowright vsplit' and 'right' or 'below'
    vim.api.nvim_open_win(console, false, vim.tbl_extend('error', options, { split = split }))
    vim.bo[console].filetype = 'dap-repl'
  end
end

function M.append(text)
  vim.fn.appendbufline(console, vim.api.nvim_buf_line_count(console) - 1, vim.split(text, '\n'))
end

return M
