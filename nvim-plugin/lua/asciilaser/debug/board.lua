-- What a session draws over the board: the scene, the path of an origin, and how an edit went.
local cursor = require('asciilaser.draw.cursor')
local overlay = require('asciilaser.debug.overlay')
local program = require('asciilaser.program')
local scene = require('asciilaser.debug.scene')
local windows = require('asciilaser.debug.windows')

local M = {}

---@param session asciilaser.Session
---@return string? text Short enough for the end of a row.
---@return string? group
function M.edit_notice(session)
  local difference = (session.comparison or ''):match('differs from byte [%d,]+')
  if session.board and session.board.stale then
    return 'stale: the text has an error', 'AlMishap'
  elseif difference then
    return 'output ' .. difference, 'AlMishap'
  elseif session.comparison then
    return 'same output so far', 'AlLens'
  end
end

---@param session asciilaser.Session
function M.draw(session)
  local board, origin = session.board, session.origin
  if not board then
    return overlay.clear()
  end
  local buf = program.buffer_of((origin or board).source.path)
  local picture = {}
  if buf == program.buffer_of(board.source.path) then
    picture = scene.picture(board, session.description, function(cell)
      local line = vim.api.nvim_buf_get_lines(buf, cell[1], cell[1] + 1, false)[1] or ''
      return require('asciilaser.cells').locator(line, board.tabWidth)(cell[2]).text or ' '
    end)
  end
  if origin then
    scene.add_origin(picture, origin)
  end
  local notice, group = M.edit_notice(session)
  if notice and buf == vim.api.nvim_get_current_buf() then
    scene.add_notice(picture, vim.fn.line('.') - 1, notice, group)
  end
  overlay.show(buf, picture, board.tabWidth)
end

---Bring a cell into sight, and leave the focus where it is.
---@param place { source: { path: string }, cell: asciilaser.Cell } A board or an origin.
function M.reveal(place)
  local buf = program.buffer_of(place.source.path)
  local win = windows.for_file(buf)
  if win then
    if vim.api.nvim_win_get_buf(win) ~= buf then
      vim.api.nvim_win_set_buf(win, buf)
    end
    vim.api.nvim_win_call(win, function()
      cursor.put({ math.max(0, place.cell[1]), math.max(0, place.cell[2]) })
      vim.fn.winline() -- Scrolls to the cursor.
    end)
  end
end

return M
