{ The reference itself is written out. }
unit U;
interface
uses Windows, SysUtils, Classes, Contnrs, Graphics, System.JSON, Vendor;
implementation
procedure M13(S: TStream);
var L: TStringList;
begin
  L := TStringList.Create;
  S.Write(L, SizeOf(L));
end;
function M15: string;
var L: TStringList;
begin
  L := TStringList.Create;
  Result := Format('%p', [Pointer(L)]) + IntToStr(NativeInt(L));
end;
end.
