-- Making the debugger's hover mean the cell under the cursor.
--
-- A client evaluates the word under the cursor or the next one in the row, and a board has words
-- only in its comments.
local cursor = require('asciilaser.draw.cursor')
local languages = require('asciilaser.languages')

local M = {}

---@return integer? win The board that is asked about. The answer's window may be current already.
local function board_window()
  for _, win in ipairs({ vim.fn.win_getid(), vim.fn.win_getid(vim.fn.winnr('#')) }) do
    if win ~= 0 and languages[vim.bo[vim.api.nvim_win_get_buf(win)].filetype] then
      return win
    end
  end
end

---@param arguments table Of an `evaluate` request.
---@return table arguments The same, unless they ask about the word at a board's cursor.
function M.aim_at_cell(arguments)
  local win = arguments.context == 'hover' and board_window()
  local cell = win
    and vim.api.nvim_win_call(win, function()
      local words = { vim.fn.expand('<cexpr>'), vim.fn.expand('<cword>') }
      return vim.list_contains(words, arguments.expression) and cursor.cell()
    end)
  if not cell then
    return arguments
  end
  local expression = ('%d:%d'):format(cell[1] + 1, cell[2] + 1)
  return vim.tbl_extend('force', arguments, { expression = expression })
end

return M
