-- Tinting the walls of frames, which are blank in the text and may lie past the ends of rows.
local cells = require('asciilaser.cells')
local requests = require('asciilaser.draw.requests')

local M = {}

local namespace = vim.api.nvim_create_namespace('asciilaser.walls')

---@type table<integer, integer[][]> Each buffer's frames: top, left, bottom and right.
local frames = {}

---@param buf integer
---@param row integer
---@return integer[] columns
local function wall_columns(buf, row)
  local columns = {}
  for _, frame in ipairs(frames[buf]) do
    local top, left, bottom, right = unpack(frame)
    if top <= row and row <= bottom then
      for column = left, right, (row == top or row == bottom) and 1 or right - left do
        table.insert(columns, column)
      end
    end
  end
  return columns
end

---@param buf integer
---@param row integer
---@param leftcol integer
local function tint(buf, row, leftcol)
  local columns = wall_columns(buf, row)
  if #columns == 0 then
    return
  end
  local line = vim.api.nvim_buf_get_lines(buf, row, row + 1, false)[1] or ''
  local locate = cells.locator(line, require('asciilaser.languages')[vim.bo[buf].filetype].tab_width)
  for _, column in ipairs(columns) do
    local place = locate(column)
    local screen = (place.screen or vim.fn.strdisplaywidth(line:sub(1, place.byte))) - leftcol
    if screen >= 0 and (place.text or ' ') == ' ' then
      vim.api.nvim_buf_set_extmark(buf, namespace, row, 0, {
        virt_text = { { ' ', 'AlWallCell' } },
        virt_text_win_col = screen,
        hl_mode = 'blend', -- A live value that runs over the wall stays readable.
        priority = 1,
        ephemeral = true,
      })
    end
  end
end

local leftcol = 0
vim.api.nvim_set_decoration_provider(namespace, {
  on_win = function(_, win, buf)
    if not (frames[buf] and require('asciilaser.languages')[vim.bo[buf].filetype]) then
      return false
    end
    leftcol = vim.api.nvim_win_call(win, vim.fn.winsaveview).leftcol
  end,
  on_line = function(_, _, buf, row)
    tint(buf, row, leftcol)
  end,
})

---@param buf integer
---@param found? integer[][]
local function show(buf, found)
  found = found and found[1] and found or nil
  if not vim.deep_equal(frames[buf], found) then
    frames[buf] = found
    if vim.api.nvim_buf_is_loaded(buf) then
      vim.api.nvim__redraw({ buf = buf, valid = false, flush = false })
    end
  end
end

---@param client vim.lsp.Client
---@param buf integer
---@param on asciilaser.On
function M.attach(client, buf, on)
  -- Not TextChanged, which draw mode's edits do not always trigger.
  on('LspNotify', function(event)
    local method = event.data.method
    if method == 'textDocument/didOpen' or method == 'textDocument/didChange' then
      requests.send(client, buf, 'al.walls', {}, function(_, result)
        show(buf, result and result.frames)
      end)
    end
  end)
end

---@param buf integer
function M.clear(buf)
  show(buf, nil)
end

return M
