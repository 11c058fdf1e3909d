-- Finding a cell in the text of its row. One character is one cell, but a tab may be several.
local M = {}

M.CHARACTER = '()([^\128-\191][\128-\191]*)' -- One code point of UTF-8, and where it starts.

---@class asciilaser.CellPosition
---@field byte integer The offset of the character over the cell, or the length of the line.
---@field text? string That character. Absent in a tab and past the end of the line.
---@field screen? integer Where there is no `text`, the screen column, from 0.

---@param line string
---@param tab_width integer
---@return fun(column: integer): asciilaser.CellPosition
function M.locator(line, tab_width)
  ---@type asciilaser.CellPosition[]
  local places = {}
  for start, character in line:gmatch(M.CHARACTER) do
    if character == '\t' then
      -- Measured, because a wide character is one cell but two columns of the screen.
      local screen = vim.fn.strdisplaywidth(line:sub(1, start - 1))
      for offset = 0, tab_width - #places % tab_width - 1 do
        table.insert(places, { byte = start - 1, screen = screen + offset })
      end
    else
      table.insert(places, { byte = start - 1, text = character })
    end
  end
  local width = vim.fn.strdisplaywidth(line)
  return function(column)
    return places[column + 1] or { byte = #line, screen = width + column - #places }
  end
end

---@param text string A row, or the start of one.
---@param tab_width integer
---@return integer cells
function M.count(text, tab_width)
  local count = 0
  for _, character in text:gmatch(M.CHARACTER) do
    count = count + (character == '\t' and tab_width - count % tab_width or 1)
  end
  return count
end

return M
