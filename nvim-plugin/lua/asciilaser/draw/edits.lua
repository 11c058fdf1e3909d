-- The edits of rows, columns and rectangles. Each waits for the server, so that it is one undo
-- step however many requests it takes, and the next key finds the new text.
local cursor = require('asciilaser.draw.cursor')
local dot_repeat = require('asciilaser.draw.dot_repeat')
local notify = require('asciilaser.notify')
local selection = require('asciilaser.draw.selection')
local requests = require('asciilaser.draw.requests')

local M = {}

---@param from asciilaser.Cell
---@param to asciilaser.Cell
---@return [asciilaser.Cell, asciilaser.Cell] cells The same two, shifted to start at the cursor.
local function at_cursor(from, to)
  local cell = cursor.cell()
  return { cell, { cell[1] + to[1] - from[1], cell[2] + to[2] - from[2] } }
end

---@param rectangle asciilaser.Rectangle
---@return boolean
local function holds_cursor(rectangle)
  local row, column = unpack(cursor.cell())
  local first, last = unpack(rectangle)
  return first[1] <= row and row <= last[1] and first[2] <= column and column < last[2]
end

---@param command string
---@param count integer
---@return boolean is_changed
local function change_lines(command, count)
  local cell = cursor.cell() -- Read once, as the cursor steps up when the last row goes.
  for done = 0, count - 1 do
    if not requests.call(command, { position = cell }) then
      return done > 0
    end
  end
  return true
end

---@param command string One that inserts or deletes a row or a column.
---@param count integer
function M.lines(command, count)
  if change_lines(command, count) then
    dot_repeat.remember(function(new_count)
      change_lines(command, new_count or count)
    end)
  end
end

---@param command string One that acts on what is at the cursor.
---@param arguments table
function M.at_cursor(command, arguments)
  local function edit()
    return requests.call(command, vim.tbl_extend('error', arguments, { position = cursor.cell() }))
  end
  if edit() then
    dot_repeat.remember(edit)
  end
end

---@param command string
---@param arguments table
---@param rectangle asciilaser.Rectangle
---@param count integer
---@return asciilaser.Rectangle? reshaped Nothing if the first try was refused.
local function reshape(command, arguments, rectangle, count)
  local reshaped
  for _ = 1, count do
    arguments.range = reshaped or rectangle
    local result = requests.call(command, arguments)
    if not result then
      break
    end
    reshaped = result.range
  end
  return reshaped
end

---@param command string One that takes a rectangle and returns another.
---@param arguments table
---@param count integer
function M.reshape(command, arguments, count)
  local last = reshape(command, arguments, selection.rectangle(), count)
  if not last then
    return
  end
  dot_repeat.remember(function(new_count)
    local rectangle = holds_cursor(last) and last or at_cursor(unpack(last))
    local reshaped = reshape(command, arguments, rectangle, new_count or count)
    if reshaped then
      last = reshaped
      cursor.put(last[1])
    end
  end)
  selection.select(last)
end

---@param command string
---@param register string
---@param rectangle asciilaser.Rectangle
---@return boolean is_yanked
local function yank(command, register, rectangle)
  local result = requests.call(command, { range = rectangle })
  if result then
    -- As after a yank, the unnamed register points to the one written.
    vim.fn.setreg(register, vim.split(result.text, '\n'), register == '_' and 'b' or 'bu')
    selection.leave()
    cursor.put(rectangle[1])
  end
  return result ~= nil
end

---@param command 'al.copyRectangle'|'al.cutRectangle'
---@param register string
function M.yank(command, register)
  if not register:find('^[%w"*+_-]$') then
    return notify.echo(('Register %s cannot hold a rectangle.'):format(register))
  end
  local rectangle = selection.rectangle()
  if yank(command, register, rectangle) and command == 'al.cutRectangle' then
    dot_repeat.remember(function()
      yank(command, register, at_cursor(unpack(rectangle)))
    end)
  end
end

---@param register string
function M.paste(register)
  local text = vim.fn.getreg(register)
  if text == '' then
    return notify.echo(('Register %s is empty.'):format(register))
  end
  local function paste()
    return requests.call('al.pasteRectangle', { position = selection.rectangle()[1], text = text })
  end
  local result = paste()
  if result then
    dot_repeat.remember(paste)
    selection.select(result.range)
  end
end

---@param kind? string
---@param from asciilaser.Cell
---@param to asciilaser.Cell
---@return boolean is_connected
local function connect(kind, from, to)
  local result = requests.call('al.connect', { from = from, to = to, kind = kind })
  if result then
    selection.leave()
    cursor.put(to)
  end
  return result ~= nil
end

---@param kind? string
function M.connect(kind)
  if not selection.is_active() then
    return notify.echo('Select from one cell to the other first.')
  end
  local from, to = selection.ends()
  if connect(kind, from, to) then
    dot_repeat.remember(function()
      connect(kind, unpack(at_cursor(from, to)))
    end)
  end
end

return M
