-- The edits of rows, columns and rectangles. Each waits for the server, so that it is one undo
-- step however many requests it takes, and the next key finds the new text.
local cursor = require('asciilaser.draw.cursor')
local say = require('asciilaser.say')
local selection = require('asciilaser.draw.selection')
local server = require('asciilaser.draw.server')

local M = {}

---@param command string One that inserts or deletes a row or a column.
---@param count integer
function M.lines(command, count)
  local cell = cursor.cell() -- Read once, as the cursor steps up when the last row goes.
  for _ = 1, count do
    if not server.call(command, { position = cell }) then
      break
    end
  end
end

---@param command string One that takes a rectangle and returns another.
---@param arguments table
---@param count integer
function M.reshape(command, arguments, count)
  local rectangle
  for _ = 1, count do
    arguments.range = rectangle or selection.rectangle()
    local result = server.call(command, arguments)
    if not result then
      break
    end
    rectangle = result.range
  end
  if rectangle then
    selection.select(rectangle)
  end
end

---@param command 'al.copyRectangle'|'al.cutRectangle'
---@param register string
function M.take(command, register)
  if not register:find('^[%w"*+_-]$') then
    return say.line(('Register %s cannot hold a rectangle.'):format(register))
  end
  local rectangle = selection.rectangle()
  local result = server.call(command, { range = rectangle })
  if result then
    -- As after a yank, the unnamed register points to the one written.
    vim.fn.setreg(register, vim.split(result.text, '\n'), register == '_' and 'b' or 'bu')
    selection.leave()
    cursor.put(rectangle[1])
  end
end

---@param register string
function M.paste(register)
  local text = vim.fn.getreg(register)
  if text == '' then
    return say.line(('Register %s is empty.'):format(register))
  end
  local corner = selection.rectangle()[1]
  local result = server.call('al.pasteRectangle', { position = corner, text = text })
  if result then
    selection.select(result.range)
  end
end

---@param kind? string
function M.connect(kind)
  if not selection.is_active() then
    return say.line('Select from one cell to the other first.')
  end
  local from, to = selection.ends()
  if server.call('al.connect', { from = from, to = to, kind = kind }) then
    selection.leave()
    cursor.put(to)
  end
end

return M
