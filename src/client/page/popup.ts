import { autoUpdate, computePosition, flip, offset, shift, size } from '@floating-ui/dom';
import type { HoverData } from '../../protocol/page-data.ts';
import { element, hoverNodes } from '../dom.ts';

const EDGE = 8;

/** The page's one popup. It lives in the top layer, where no code block can clip it. */
export class Popup {
  readonly element = element('div', {
    class: 'sb-popup not-content',
    id: 'sb-popup',
    role: 'tooltip',
    popover: 'manual',
  });
  token: HTMLElement | undefined;
  #stopFollowing: (() => void) | undefined;

  show(token: HTMLElement, hover: HoverData): void {
    if (token === this.token) return;
    this.hide();
    this.token = token;
    token.setAttribute('aria-describedby', this.element.id);
    this.element.replaceChildren(...hoverNodes(hover));
    (token.closest('main') ?? document.body).append(this.element);
    this.element.showPopover();
    this.#stopFollowing = autoUpdate(token, this.element, () => void this.#place(token));
  }

  hide(): void {
    this.#stopFollowing?.();
    this.token?.removeAttribute('aria-describedby');
    this.token = undefined;
    this.element.remove();
  }

  async #place(token: HTMLElement): Promise<void> {
    const popup = this.element;
    popup.style.maxHeight = '';
    const { x, y } = await computePosition(token, popup, {
      strategy: 'fixed',
      placement: 'bottom-start',
      middleware: [
        offset(4),
        flip({ padding: EDGE, crossAxis: false, flipAlignment: false }),
        shift({ padding: EDGE }),
        size({
          padding: EDGE,
          apply: ({ availableHeight }) => void (popup.style.maxHeight = `${Math.max(48, availableHeight)}px`),
        }),
      ],
    });
    Object.assign(popup.style, { left: `${x}px`, top: `${y}px` });
    if (popup.scrollHeight > popup.clientHeight) popup.tabIndex = 0;
    else popup.removeAttribute('tabindex');
  }
}
