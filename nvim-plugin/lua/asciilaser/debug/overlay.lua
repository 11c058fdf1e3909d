-- Drawing a picture over a buffer, without moving any of its text.
--
-- A cell in a tab or past the end of a row has no text to hang a mark on, only a place in the
-- window, and that changes with scrolling. So the marks are made afresh at each redraw.
local cells = require('asciilaser.cells')

local M = {}

local namespace = vim.api.nvim_create_namespace('asciilaser.overlay')
local PRIORITY = 5000 -- Over everything else, breakpoints included.

---@type table<integer, { picture: asciilaser.Picture, tab_width: integer }> By buffer.
local shown = {}

---@param buf integer
---@param row integer
---@param byte integer
---@param mark vim.api.keyset.set_extmark
local function put_mark(buf, row, byte, mark)
  mark.ephemeral, mark.priority = true, mark.priority or PRIORITY
  vim.api.nvim_buf_set_extmark(buf, namespace, row, byte, mark)
end

---@param buf integer
---@param row integer
---@param scrolled integer How many columns are hidden to the left of the window.
local function draw_row(buf, row, scrolled)
  local painted = shown[buf].picture[row]
  local line = vim.api.nvim_buf_get_lines(buf, row, row + 1, true)[1]
  local locate = cells.locator(line, shown[buf].tab_width)
  local width = vim.fn.strdisplaywidth(line)
  local overhang = 0

  for column, paint in pairs(painted.cells) do
    local place = locate(column)
    local is_empty = place.text == nil or place.text == ' '
    local symbol = paint.symbol or is_empty and (paint.filler or ' ')
    if place.text then
      put_mark(buf, row, place.byte, {
        end_col = place.byte + #place.text,
        hl_group = paint.group,
        virt_text = symbol and { { symbol, paint.group } } or nil,
        virt_text_pos = 'overlay',
        virt_text_hide = true,
      })
    elseif place.screen >= scrolled then
      put_mark(buf, row, 0, {
        virt_text = { { symbol, paint.group } },
        virt_text_win_col = place.screen - scrolled,
      })
      overhang = math.max(overhang, place.screen + 1 - math.max(width, scrolled))
    end
  end

  -- This comes first after the row, so its padding keeps lenses and messages clear of the beams.
  local notes = { { (' '):rep(overhang) } }
  for index, note in ipairs(painted.notes) do
    vim.list_extend(notes, { { index == 1 and ' ' or '   ' }, note })
  end
  put_mark(buf, row, 0, { virt_text = notes, virt_text_pos = 'eol', priority = 0 })
end

vim.api.nvim_set_decoration_provider(namespace, {
  on_win = function(_, win, buf, top, bottom)
    if shown[buf] then
      -- In the window, for its scrolling and for the 'tabstop' that measures text.
      vim.api.nvim_win_call(win, function()
        local scrolled = vim.fn.winsaveview().leftcol
        for row = top, math.min(bottom, vim.api.nvim_buf_line_count(buf) - 1) do
          if shown[buf].picture[row] then
            draw_row(buf, row, scrolled)
          end
        end
      end)
    end
    return false
  end,
})

---@param buf integer
local function redraw(buf)
  if vim.api.nvim_buf_is_loaded(buf) then
    vim.api.nvim__redraw({ buf = buf, valid = false, flush = false })
  end
end

function M.clear()
  local before = shown
  shown = {}
  for buf in pairs(before) do
    redraw(buf)
  end
end

---@param buf integer
---@param picture asciilaser.Picture
---@param tab_width integer
function M.show(buf, picture, tab_width)
  M.clear()
  shown[buf] = { picture = picture, tab_width = tab_width }
  redraw(buf)
end

return M
