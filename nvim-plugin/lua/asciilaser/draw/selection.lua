-- Converting between a Visual selection and a rectangle.
local cursor = require('asciilaser.draw.cursor')

local M = {}

local BLOCKWISE = vim.keycode('<C-v>')

---@alias asciilaser.Rectangle [asciilaser.Cell, asciilaser.Cell]
---The top left cell, and the cell to the right of the bottom right one.

---@return boolean
function M.is_active()
  return vim.list_contains({ 'v', 'V', BLOCKWISE }, vim.fn.mode())
end

function M.leave()
  if M.is_active() then
    vim.cmd.normal({ vim.keycode('<Esc>'), bang = true })
  end
end

---Typing `:` ends a selection. This brings it back, or selects the rows of any other range.
---@param first integer
---@param last integer
function M.from_range(first, last)
  M.leave()
  local is_selection = first == vim.fn.line("'<") and last == vim.fn.line("'>")
  vim.cmd.normal({ is_selection and 'gv' or ('%dGV%dG'):format(first, last), bang = true })
end

---@return asciilaser.Cell from, asciilaser.Cell to In the order selected.
function M.ends()
  local from, to = cursor.cell('v'), cursor.cell()
  if vim.o.selection == 'exclusive' and not vim.deep_equal(from, to) then
    local is_forward = from[1] < to[1] or from[1] == to[1] and from[2] < to[2]
    if vim.fn.mode() == BLOCKWISE then
      is_forward = from[2] < to[2]
    end
    local further = is_forward and to or from
    further[2] = math.max(0, further[2] - 1)
  end
  return from, to
end

---With no selection, the cell under the cursor.
---@return asciilaser.Rectangle
function M.rectangle()
  local from, to = M.ends()
  local top, bottom = math.min(from[1], to[1]), math.max(from[1], to[1])
  local left, right = math.min(from[2], to[2]), math.max(from[2], to[2]) + 1
  local mode = vim.fn.mode()
  if mode == 'V' or mode == BLOCKWISE and vim.fn.winsaveview().curswant == vim.v.maxcol then
    left = mode == 'V' and 0 or left
    right = left + 1
    for row = top, bottom do
      right = math.max(right, cursor.row_length(row))
    end
  end
  return { { top, left }, { bottom, right } }
end

---@param rectangle asciilaser.Rectangle
function M.select(rectangle)
  local bottom, right = unpack(rectangle[2])
  M.leave()
  cursor.put(rectangle[1])
  vim.cmd.normal({ BLOCKWISE, bang = true })
  cursor.put({ bottom, vim.o.selection == 'exclusive' and right or right - 1 })
end

return M
