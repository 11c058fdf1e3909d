-- Telling the user: warnings through `vim.notify`, and the outcome of an edit on the command line.
local M = {}

local is_echo_shown = false

---@param message string
function M.warn(message)
  vim.notify('asciilaser: ' .. message, vim.log.levels.WARN)
end

---For what would otherwise be repeated with every file.
---@param message string
function M.warn_once(message)
  vim.notify_once('asciilaser: ' .. message, vim.log.levels.WARN)
end

---In Visual mode, the mode's name would be written over a message at once.
local function hide_mode_until_a_key()
  if vim.o.showmode and vim.fn.mode() ~= 'n' then
    vim.o.showmode = false
    local namespace = vim.api.nvim_create_namespace('asciilaser.notify')
    vim.on_key(function()
      vim.o.showmode = true
      vim.on_key(nil, namespace)
    end, namespace)
  end
end

---Show one line, without a hit-enter prompt. Of several calls in a row, only the last is shown.
---@param message string
function M.echo(message)
  vim.api.nvim_create_autocmd('SafeState', {
    group = vim.api.nvim_create_augroup('asciilaser.notify', {}),
    once = true,
    callback = function()
      hide_mode_until_a_key()
      vim.cmd.redraw()
      -- Only `:echomsg` shortens a line to fit and still keeps all of it for `:messages`.
      local shortmess = vim.o.shortmess
      vim.opt.shortmess:append('T')
      vim.cmd.echomsg(vim.fn.string((message:gsub('%s*\n%s*', ' '))))
      vim.o.shortmess = shortmess
      is_echo_shown = true
    end,
  })
end

function M.clear_echo()
  if is_echo_shown then
    is_echo_shown = false
    vim.api.nvim_echo({}, false, {})
  end
end

return M
