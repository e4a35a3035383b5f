{ The canvas would be destroyed after its device context is gone. }
unit CanvasDc;
interface
uses Windows, Graphics;
implementation
function WidthOf(const S: string): Integer;
begin
  with TCanvas.Create do
  begin
    Handle := GetDC(0);
    Result := TextWidth(S);
    ReleaseDC(0, Handle);
  end;
end;
end.
