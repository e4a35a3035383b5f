{ A list made with False can be freed whatever it holds. A stream may own its source. }
unit NonOwning;
interface
uses SysUtils, Classes, Generics.Collections, ZLib;
type
  TKey = class
  end;
  TKeyList = class(TObjectList<TKey>)
  end;
implementation
function CountOf(Key: TKey): Integer;
var
  Picked: TKeyList;
begin
  Picked := TKeyList.Create(False);
  try
    Picked.Add(Key);
    Result := Picked.Count;
  finally
    Picked.Free;
  end;
end;
function FirstByte(Source: TStream): Byte;
var
  Unzip: TDecompressionStream;
begin
  Unzip := TDecompressionStream.Create(Source);
  Unzip.Read(Result, 1);
end;
end.
