import { reportMessages } from '../messages/catalogue/report.js';
import { HlsError } from '../messages/message.js';

/** A report's date, such as `Thu Oct 13 16:07:15 2022`: local time, or SOURCE_DATE_EPOCH in UTC. */
export function reportDate(): string {
  const value = process.env.SOURCE_DATE_EPOCH;
  if (value && !/^\d{1,12}$/.test(value)) throw new HlsError(reportMessages.badEpoch({ value }));
  const now = new Date();
  const date = new Date(value ? Number(value) * 1000 : now.getTime() - now.getTimezoneOffset() * 60_000);
  const [weekday, day, month, year, time] = date.toUTCString().replace(',', '').split(' ');
  return `${weekday} ${month} ${day.replace(/^0/, ' ')} ${time} ${year}`;
}
