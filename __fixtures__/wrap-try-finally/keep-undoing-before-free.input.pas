{ An exception would skip the step that makes each Free harmless. }
unit U;
interface
uses Windows, SysUtils, Classes, Contnrs, Graphics, System.JSON, Vendor;
implementation
type
  TB = class
    procedure Hook(L: TStringList);
    procedure Ev(S: TObject);
  end;
var G: TB;
procedure TB.Hook(L: TStringList);
begin
  L.OnChange := Ev;
end;
procedure TB.Ev(S: TObject);
begin
end;
procedure W2(L: TStringList);
var B: TB;
begin
  B := TB.Create;
  B.Hook(L);
  L.Add('a');
  L.OnChange := nil;
  B.Free;
end;
procedure W7(V: TVendorThing);
var B: TB;
begin
  B := TB.Create;
  V.SetListener(B);
  V.Run;
  V.SetListener(nil);
  B.Free;
end;
procedure W12(H: HBITMAP);
var B: TBitmap;
begin
  B := TBitmap.Create;
  B.Handle := H;
  B.SaveToFile('a');
  B.ReleaseHandle;
  B.Free;
end;
procedure W14(Src: TList);
var L: TObjectList;
begin
  L := TObjectList.Create;
  L.Assign(Src);
  Check;
  while L.Count > 0 do L.Extract(L[0]);
  L.Free;
end;
function P1(Src: TList): TObjectList;
begin
  Result := TObjectList.Create;
  Result.Assign(Src);
  Check;
  Result.OwnsObjects := False;
end;
procedure W15(V: TJSONValue);
var O: TJSONObject;
begin
  O := TJSONObject.Create;
  O.AddPair('a', V);
  Send(O.ToString);
  O.RemovePair('a');
  O.Free;
end;
procedure W16(V: TJSONValue);
var O: TJSONObject;
begin
  O := TJSONObject.Create;
  O.AddPair('a', V);
  Send(O.ToString);
  V.Owned := False;
  O.Free;
end;
end.
