-- Showing the pen in the current window, also where the cursor cannot go.
local cursor = require('asciilaser.draw.cursor')

local M = {}

local namespace = vim.api.nvim_create_namespace('asciilaser.pen')

---Show the pen on virtual lines, so that moving below the text does not add rows to the buffer.
---@param cell asciilaser.Cell
---@param arrow string
local function show_below(cell, arrow)
  local last, height = vim.fn.line('$'), vim.fn.winheight(0)
  local depth = math.max(1, math.min(cell[1] + 1 - last, height - 1))
  local rows = {}
  for row = 1, depth do
    rows[row] = row < depth and {} or { { (' '):rep(cell[2]) }, { arrow, 'AlPen' } }
  end
  local mark = { virt_lines = rows, virt_lines_overflow = 'scroll' }
  vim.api.nvim_buf_set_extmark(0, namespace, last - 1, 0, mark)
  vim.fn.winrestview({ topline = math.max(vim.fn.line('w0'), last + depth - height + 1) })
end

---@param buf integer
function M.hide(buf)
  vim.api.nvim_buf_clear_namespace(buf, namespace, 0, -1)
end

---@param cell asciilaser.Cell
---@param arrow string Stands in an empty cell.
function M.show(cell, arrow)
  M.hide(0)
  cursor.put(cell)
  if cell[1] >= vim.fn.line('$') then
    return show_below(cell, arrow)
  end
  local place = cursor.place(cell)
  local symbol = place.text ~= ' ' and place.text or arrow
  local mark = { virt_text = { { symbol, 'AlPen' } }, priority = 5000 }
  if place.text then
    mark.virt_text_pos = 'overlay'
  else
    vim.fn.wincol() -- Scrolls sideways now, if need be.
    mark.virt_text_win_col = math.max(0, place.screen - vim.fn.winsaveview().leftcol)
  end
  vim.api.nvim_buf_set_extmark(0, namespace, cell[1], place.byte, mark)
end

return M
