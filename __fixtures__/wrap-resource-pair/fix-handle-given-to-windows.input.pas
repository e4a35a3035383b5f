{ The drawing calls do not keep the device context. }
unit Example;

interface

uses
  Windows, SysUtils, Graphics;

implementation

function Ascent(Font: TFont): Integer;
var
  Screen: HDC;
  Previous: HFONT;
  Metrics: TTextMetric;
begin
  Screen := GetDC(0);
  Previous := SelectObject(Screen, Font.Handle);
  GetTextMetrics(Screen, Metrics);
  SelectObject(Screen, Previous);
  ReleaseDC(0, Screen);
  Result := Metrics.tmAscent;
end;

end.
