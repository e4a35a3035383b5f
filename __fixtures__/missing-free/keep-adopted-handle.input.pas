{ The bitmap would delete the caller's handle. }
unit U;
interface
uses Windows, SysUtils, Classes, Contnrs, Graphics, System.JSON, Vendor;
implementation
procedure M27(H: HBITMAP);
var B: TBitmap;
begin
  B := TBitmap.Create;
  B.Handle := H;
  B.SaveToFile('a');
end;
end.
