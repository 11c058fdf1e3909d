-- Setting up a board's buffer: its options, keys, colours and debugger.
local M = {}

local function warn_if_server_is_missing()
  local cmd = vim.lsp.config.asciilaser.cmd
  if type(cmd) == 'table' and vim.fn.executable(cmd[1]) == 0 then
    require('asciilaser.notify').warn_once(require('asciilaser.executables').missing(cmd[1]))
  end
end

---@param buf integer The current buffer.
function M.prepare(buf)
  require('asciilaser.options').apply(require('asciilaser.languages')[vim.bo[buf].filetype])
  require('asciilaser.draw.keys').add_defaults()
  require('asciilaser.brackets').keep_single()
  require('asciilaser.highlights').keep_defined()
  require('asciilaser.debug.nvim_dap').register()
  warn_if_server_is_missing()
end

return M
