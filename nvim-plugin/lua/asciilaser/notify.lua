-- Messages.
local M = {}

local is_line_shown = false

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

---The outcome of an edit: one line, and never a hit-enter prompt. Of several, the last is shown.
---@param message string
function M.line(message)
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
      is_line_shown = true
    end,
  })
end

function M.clear_line()
  if is_line_shown then
    is_line_shown = false
    vim.api.nvim_echo({}, false, {})
  end
end

return M
