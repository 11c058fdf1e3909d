-- The output so far, as characters that know which byte they are.
local cells = require('asciilaser.cells')

local M = {}

---@class asciilaser.Piece A piece of a window's line.
---@field [1] string
---@field [2]? string Its highlight group.
---@field question? table The arguments of `al/origin` that ask about it.

---@param character string
---@return string? picture For a control character, which would not show.
local function picture_of(character)
  local code = character:byte()
  return character == '\n' and '↵' or code < 32 and vim.fn.nr2char(0x2400 + code) or nil
end

---@param output { start: integer, text: string } As in `al/board`.
---@return asciilaser.Piece[]
function M.pieces(output)
  local pieces = {}
  for start, character in output.text:gmatch(cells.CHARACTER) do
    local picture = picture_of(character)
    local question = { byte = output.start + start - 1 }
    table.insert(pieces, { picture or character, picture and 'AlLens', question = question })
  end
  return pieces
end

---@param output { start: integer, text: string }
---@return asciilaser.Piece[][]
function M.lines(output)
  local lines, is_line_open = {}, false
  for _, piece in ipairs(M.pieces(output)) do
    if not is_line_open then
      table.insert(lines, {})
    end
    table.insert(lines[#lines], piece)
    is_line_open = not (piece[1] == '↵' and piece[2])
  end
  return lines
end

---@param lines asciilaser.Piece[][] Those of the current window.
---@return table? question Of the piece under the cursor, or else of the next that has one.
function M.question_at_cursor(lines)
  local length = 0
  for _, piece in ipairs(lines[vim.fn.line('.')] or {}) do
    length = length + #piece[1]
    if piece.question and length >= vim.fn.col('.') then
      return piece.question
    end
  end
end

return M
