-- Converting between the current window's cursor and the board's cells.
local cells = require('asciilaser.cells')

local M = {}

---@alias asciilaser.Cell [integer, integer] A row and a column, from 0.

---@return integer
local function tab_width()
  return require('asciilaser.languages')[vim.bo.filetype].tab_width
end

---@param row integer
---@return integer cells
function M.row_length(row)
  return cells.count(vim.fn.getline(row + 1), tab_width())
end

---@param mark? string As for `getpos()`. By default, the cursor.
---@return asciilaser.Cell
function M.cell(mark)
  local _, line, byte, offset = unpack(vim.fn.getpos(mark or '.'))
  local before = vim.fn.getline(line):sub(1, byte - 1)
  return { line - 1, cells.count(before, tab_width()) + offset }
end

---@param cell asciilaser.Cell
---@return asciilaser.CellPosition
function M.place(cell)
  return cells.locator(vim.fn.getline(cell[1] + 1), tab_width())(cell[2])
end

---The cursor cannot go below the text, so it stops on the last row.
---@param cell asciilaser.Cell
function M.put(cell)
  local row = math.min(cell[1], vim.fn.line('$') - 1)
  local place = M.place({ row, cell[2] })
  local before = vim.fn.getline(row + 1):sub(1, place.byte)
  local offset = place.screen and place.screen - vim.fn.strdisplaywidth(before) or 0
  vim.fn.cursor(row + 1, place.byte + 1, offset)
end

---Save the cursor and the scrolling. An edit moves both if the cursor is past a row's end.
---@return fun() restore
function M.save()
  local cell, leftcol = M.cell(), vim.fn.winsaveview().leftcol
  return function()
    M.put(cell)
    vim.fn.winrestview({ leftcol = leftcol })
  end
end

return M
