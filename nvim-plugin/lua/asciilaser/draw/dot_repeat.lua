-- Making `.` repeat a drawing edit.
--
-- Neovim repeats only its own changes. `g@` is one, and all it does is call 'operatorfunc'.
local cursor = require('asciilaser.draw.cursor')
local selection = require('asciilaser.draw.selection')

local M = {}

---@type fun(count?: integer)?
local last_edit

---The 'operatorfunc'.
function M.again()
  if last_edit and not require('asciilaser.languages')[vim.bo.filetype] then
    require('asciilaser.notify').echo('The last change was a drawing edit, which needs a board.')
  elseif last_edit then
    last_edit(vim.v.count > 0 and vim.v.count or nil)
  end
end

---Make `.` call `edit` from now on. This ends Visual mode.
---@param edit fun(count?: integer) Makes the edit at the cursor. The count is the one given to `.`.
function M.remember(edit)
  selection.leave()
  local restore = cursor.save()
  last_edit = nil -- The edit has just been made.
  vim.go.operatorfunc = "v:lua.require'asciilaser.draw.dot_repeat'.again"
  vim.cmd.normal({ 'g@l', bang = true })
  last_edit = edit
  restore()
end

return M
