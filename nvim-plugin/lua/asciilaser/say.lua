-- Messages, signed with the plugin's name.
local M = {}

---@param message string
function M.warn(message)
  vim.notify('asciilaser: ' .. message, vim.log.levels.WARN)
end

---For what would otherwise be repeated with every file.
---@param message string
function M.warn_once(message)
  vim.notify_once('asciilaser: ' .. message, vim.log.levels.WARN)
end

return M
